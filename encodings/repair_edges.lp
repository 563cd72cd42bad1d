% In: edge/3, and bound/2 from repair.lp.  Out: change(edge(Source, Target, NewSign)).
% A known edge sign may be flipped.
{ change(edge(U, V, -T)) } :- bound(_, V), edge(U, V, T), T = (1; -1).
