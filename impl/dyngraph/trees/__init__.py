"""The dynamic trees, and the smaller structures, that engines are built on. Private."""
