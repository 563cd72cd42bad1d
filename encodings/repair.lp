% In: node/1, edge/3, observed/2, input/1, and change/1 from one of the repair_*.lp.  Out: change/1, sign/3.
% For several profiles at once, give profile/1, observed/3 and input/2, with the profile first.
% The optimal answer sets are the minimum repairs, each with a labelling that it makes consistent.
#defined change/1.  #defined node/1.  #defined edge/3.  #defined profile/1.
#defined observed/2.  #defined observed/3.  #defined input/1.  #defined input/2.

case(P) :- profile(P).
case(only) :- not profile(_).
measured(P, V, S) :- observed(P, V, S).
measured(only, V, S) :- observed(V, S).

% A node that activates itself, or has an edge of unknown sign, is explained in any labelling.
bound(P, V) :- case(P), node(V), not input(V), not input(P, V), not edge(V, V, 1), not edge(_, V, unknown).

{ up(P, V) } :- case(P), node(V), not measured(P, V, _).
sign(P, V, 1) :- up(P, V).
sign(P, V, -1) :- case(P), node(V), not measured(P, V, _), not up(P, V).
sign(P, V, S) :- measured(P, V, S), not change(observation(V, -S)).
sign(P, V, S) :- measured(P, V, -S), change(observation(V, S)).

effect(U, V, T) :- edge(U, V, T), T = (1; -1), not change(edge(U, V, -T)).
effect(U, V, T) :- change(edge(U, V, T)).
pushes(P, U, V, S * T) :- bound(P, V), effect(U, V, T), sign(P, U, S).

% No node may be pushed the other way by every regulator, unless the repair excuses it.
#defined excused/2.
:- bound(P, V), sign(P, V, S), not excused(V, S), pushes(P, U, V, -S) : edge(U, V, _).

#minimize { 1, C : change(C) }.
#show change/1.
