//! Road networks, edge lists and travel matrices.
