% In: node/1, edge/3, observed/2.  Out: sign/2, effect/3.
% Fill in the signs that the profile and the network leave open.
#defined node/1.  #defined edge/3.  #defined observed/2.

sign(V, S) :- observed(V, S).
{ sign(V, 1); sign(V, -1) } = 1 :- node(V), not observed(V, _).

effect(U, V, T) :- edge(U, V, T), T != unknown.
{ effect(U, V, 1); effect(U, V, -1) } = 1 :- edge(U, V, unknown).
