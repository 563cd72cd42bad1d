% In: node/1, input/1, member/1.  Out: larger_than/1.
% Bounds the size of a MIC: by hand with -c max_size=K, or through assumptions on larger_than/1.
#const max_size = none.

candidates(N) :- N = #count { V : node(V), not input(V) }.
larger_than(K) :- candidates(N), K = 0..N, #count { V : member(V) } > K.

:- larger_than(max_size).
