"""The one description of the public interface, and the writers that turn it into C, C++, Fortran and Markdown."""
