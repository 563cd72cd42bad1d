% In: bound/2 from repair.lp.  Out: change(input(Node)), excused/2.
% A node may be made an input.
{ change(input(V)) } :- bound(_, V).
excused(V, (1; -1)) :- change(input(V)).
