guest(ann;bob;cat).
table(1..2).
rival(ann,bob). rival(bob,cat). rival(cat,ann).
