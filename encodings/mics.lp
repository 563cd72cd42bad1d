% In: node/1, edge/3, observed/2, input/1, and together/2 from connectivity.lp.  Out: member/1.
% With --project, each answer set is another MIC.
#defined node/1.  #defined edge/3.  #defined observed/2.  #defined input/1.

% Guess a candidate. Its context is its members and their regulators.
{ member(V) } :- node(V), not input(V).
matters(V, V) :- node(V), not input(V).
matters(U, V) :- edge(U, V, _), not input(V).
context(U) :- matters(U, V), member(V).

% Inconsistent: every labelling of the context leaves some member unexplained.
% A labelling that fails is saturated with all signs, so the saturated set
% is a minimal model only if there is no labelling that succeeds.
tried(V, S) :- observed(V, S).
tried(V, 1); tried(V, -1) :- context(V), not observed(V, _).

% An edge of unknown sign never opposes: it can be given the other sign.
opposes(U, V) :- edge(U, V, T), not input(V), tried(U, S), tried(V, R), T = -S * R.
failed :- member(V), opposes(U, V) : edge(U, V, _).
tried(V, (1; -1)) :- failed, matters(V, _), not observed(V, _).
:- not failed.

% Minimal: for each member W, some labelling explains all the others.
needed(W, U) :- member(W), member(V), together(W, V), matters(U, V), not observed(U, _).
{ without(W, U, 1); without(W, U, -1) } = 1 :- needed(W, U).
without(W, U, S) :- together(W, V), matters(U, V), observed(U, S).

explained_without(W, V) :- together(W, V), edge(_, V, unknown).
explained_without(W, V) :- together(W, V), edge(U, V, T), T != unknown, without(W, U, S), without(W, V, S * T).
:- member(W), member(V), together(W, V), not explained_without(W, V).

#show member/1.
