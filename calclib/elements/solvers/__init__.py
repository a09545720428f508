"""The solvers that shafts and beams share. Each writes a fixed list of steps, so the workbook can follow it."""
