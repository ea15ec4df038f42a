// A metal disc, 1.5 m across: the opening of the round duct, as a flat plate.
// gmsh -2 disc.geo -o ../disc.unv
SetFactory("OpenCASCADE");
Disk(1) = {0, 0, 0, 0.75};
Physical Surface("disc") = {1};
Mesh.MeshSizeMax = 0.09;
