% In: sign/3 from repair.lp.  Out: predicted/2.
% With --opt-mode=optN --enum-mode=cautious, the last answer holds the signs of every minimum repair.
#show predicted(V, S) : sign(only, V, S).
