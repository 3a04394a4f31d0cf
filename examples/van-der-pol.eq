# The Van der Pol oscillator with time reversed. The origin attracts, and its
# basin is the inside of the oscillator's limit cycle.

mu = 1

der(x) = -y
der(y) = x + mu * (x^2 - 1) * y

domain x = -2.5 : 2.5
domain y = -3.5 : 3.5
