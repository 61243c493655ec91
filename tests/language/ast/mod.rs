mod combined;
mod depth;
mod shapes;
mod storage;
