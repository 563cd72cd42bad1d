% In: edge/3, observed/2, input/1.  Out: freed/2 (node, rule), and input/1 for each freed node.
% A node that can always be explained is in no MIC, so it may as well be an input.
#defined edge/3.  #defined observed/2.

surely_pushed(V, S * T) :- edge(U, V, T), T != unknown, observed(U, S).

% 1. It activates itself.
freed(V, 1) :- edge(V, V, 1).
% 2. An edge of unknown sign can be given whichever sign fits.
freed(V, 2) :- edge(_, V, unknown).
% 3. Observed regulators push it both ways.
freed(V, 3) :- surely_pushed(V, 1), surely_pushed(V, -1).
% 4. An observed regulator pushes it the way it went.
freed(V, 4) :- observed(V, S), surely_pushed(V, S).
% 5. It is unobserved and matters to no target, so it can follow any regulator.
freed(V, 5) :- edge(_, V, _), not observed(V, _), input(W) : edge(V, W, _).
% 6. An unobserved input regulates it and matters to nothing else.
freed(V, 6) :- edge(U, V, _), input(U), not observed(U, _), input(W) : edge(U, W, _), W != V.

input(V) :- freed(V, _).
