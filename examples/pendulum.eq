# A pendulum with viscous friction. It comes to rest hanging at theta = 0, and
# the saddles at theta = -pi and pi, where it stands upright, bound that basin.

g = 9.81       # m/s^2
length = 1     # m
damping = 0.5  # 1/s

der(theta) = omega
der(omega) = -g / length * sin(theta) - damping * omega

domain theta = -pi : pi
domain omega = -7 : 7
