"""Figures declared in terms of a sheet's variables, so that they follow its inputs."""
