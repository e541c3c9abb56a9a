"""The dynamic trees that engines are built on. Private."""
