//! Every method, through the program.
