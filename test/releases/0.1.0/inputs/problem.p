fof(all_p, axiom, ![X]: p(X)).
fof(goal, conjecture, p(a)).
