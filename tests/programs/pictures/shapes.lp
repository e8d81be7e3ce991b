% views: grid graph table table table
% Terms of every form, most of which fit no picture.
{ -lit((X,Y)) } = 1 :- X = -1..1, Y = X+1.
odd(f(g(1,2),(3,)), -h(4)). odd((), #sup). odd("a\nb", -5).
odd(1).
pair(f(a,b),g(c,d); g(c,d),h(1,2,3)).
#show (1,2). #show (a,"b").
