# The machine of generator.eq, as an engineer might guess it. generator-steps.csv is a simulated
# log of four steps of its load, with noise, from inertia = 1/30, line = 1.2 and damping = 0.05.

inertia = 0.05
line = 1.5      # the most power that the line carries, per unit
damping = 0.03
load = 0.6

der(delta) = omega
der(omega) = (load - line * sin(delta) - damping * omega) / inertia

domain delta = -pi : pi
domain omega = -12 : 12
