"""What Henzinger and King's engines for 2-edge connectivity and biconnectivity share."""
