% In: node/1, edge/3.  Out: input/1, besides the declared ones.
% Choose with -c guess=no_other_regulator, no_regulator or none.
#const guess = no_other_regulator.
#defined node/1.  #defined edge/3.

% A node that nothing in the network regulates is controlled from outside.
input(V) :- guess = no_regulator,       node(V), not edge(_, V, _).
input(V) :- guess = no_other_regulator, node(V), U = V : edge(U, V, _).
