"""The gain of a half-wave dipole, which both the units of a spec and the physics rest on."""

DIPOLE_DBI = 2.15
