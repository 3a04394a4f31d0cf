# An inverter that follows a weak grid with a phase-locked loop, per unit. delta is the loop's
# angle against the grid's, and z its integrator, in rad/s. If delta runs off, it loses synchronism.

der(delta) = dw
der(z) = ki * vq
dw = kp * vq + z

# The line's reactance depends on the loop's own frequency, so vq and dw form an algebraic loop.
vq = X * (1 + dw / w0) * current - E * sin(delta)

# The current is cut back in a deep dip.
current = table(E, 0.2: 0.7, 0.9: 1)

E = 1           # the grid's voltage
X = 0.65
w0 = 2 * pi * 50
kp = 25
ki = 1200

domain delta = -pi : pi
domain z = -150 : 150
