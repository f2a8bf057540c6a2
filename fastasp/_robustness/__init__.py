"""What happens to paths when nodes or edges go, and how close two sets of nodes lie."""
