# In polar coordinates r' = -r (1 - r^2) and the angle turns at a constant rate,
# so the basin of the origin is exactly the open unit disc.

rate = 1
decay = 1 - x^2 - y^2

der(x) = -decay * x - rate * y
der(y) = -decay * y + rate * x

domain x = -1.2 : 1.2
domain y = -1.2 : 1.2
