% In: node/1, input/1, and sign/2 and effect/3 from labelling.lp.  Out: explained/1.
% The answer sets are the consistent labellings.
#defined input/1.

% A node is explained when some regulator pushes it the way it went.
pushed(V, S * T) :- effect(U, V, T), sign(U, S).
explained(V) :- sign(V, S), pushed(V, S).

:- node(V), not input(V), not explained(V).

#show sign/2.
