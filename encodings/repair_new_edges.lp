% In: bound/2 from repair.lp.  Out: change(regulator(Node, Push)), excused/2.
% A node may get one more regulator, of which only the push that it must give is chosen.
{ change(regulator(V, 1)); change(regulator(V, -1)) } 1 :- bound(only, V).
excused(V, S) :- change(regulator(V, S)).

% Among several profiles, the new regulator may go up in one and down in another.
{ change(regulator(V, unknown)) } :- profile(P), bound(P, V).
excused(V, (1; -1)) :- change(regulator(V, unknown)).
