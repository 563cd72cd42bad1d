% In: member/1, and arc/3 from connectivity.lp.
% The same test during the search, on just the arcs that the candidate's members own.

reaches_within(U, V) :- member(U), arc(U, V, Owner), member(Owner).
reaches_within(U, W) :- reaches_within(U, V), arc(V, W, Owner), member(Owner).

:- member(U), member(V), together(U, V), not reaches_within(U, V).
