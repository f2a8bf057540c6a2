"""What happens to paths when nodes or edges go."""
