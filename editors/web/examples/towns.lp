town(ash;elm;fir;oak;yew).
depot(ash).

road(ash,elm,4). road(ash,fir,7). road(elm,fir,2).
road(elm,oak,6). road(fir,oak,3). road(fir,yew,5).
road(oak,ash,8). road(oak,yew,2). road(yew,ash,3).
road(yew,elm,9).
