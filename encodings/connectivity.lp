% In: edge/3, observed/2, input/1, member/1.  Out: arc/3, together/2.
% The members of a MIC reach one another along edges, which also lead back to unobserved regulators.
% This static test looks at the whole network, and is decided while grounding.

% arc(From, To, Owner): the arc is there because Owner must be explained.
arc(U, V, V) :- edge(U, V, _), not input(V).
arc(V, U, V) :- edge(U, V, _), not input(V), not observed(U, _).

reaches(U, V) :- arc(U, V, _), not input(U).
reaches(U, W) :- reaches(U, V), arc(V, W, _).
together(U, V) :- reaches(U, V), reaches(V, U), U != V.

:- member(U), member(V), U < V, not together(U, V).
