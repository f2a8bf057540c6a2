"""What every other part uses: errors, the machine, and a kernel's query and resources."""
