//! Tests that need several layers, and tables that are built at run time.

mod contextual;
