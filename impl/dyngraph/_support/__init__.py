"""Small structures and static algorithms that trees and engines are built from."""
