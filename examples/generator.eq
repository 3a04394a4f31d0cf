# A generator on a strong grid. delta is its rotor's angle and omega its speed, both relative
# to the grid's. If delta passes the saddle, the machine slips a pole.

load = 0.6      # the turbine's power, per unit
damping = 0.05

der(delta) = omega
der(omega) = 30 * (load - 1.2 * sin(delta) - damping * omega)

domain delta = -pi : pi
domain omega = -12 : 12
