% In: observed/2.  Out: change(observation(Node, NewSign)).
% A measured sign may be flipped.
{ change(observation(V, -S)) } :- observed(V, S).
