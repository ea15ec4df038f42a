// A metal box, 1.5 m square and 0.6 m deep, that opens into the plane z = 0.
// gmsh -3 box.geo -o ../box.unv
SetFactory("OpenCASCADE");
Box(1) = {-0.75, -0.75, -0.6, 1.5, 1.5, 0.6};
Physical Surface("opening") = Surface In BoundingBox{-1, -1, -0.1, 1, 1, 0.1};
Physical Volume("air") = {1};

// Hexahedra: four across and two down.
Transfinite Curve{:} = 5;
Transfinite Curve{1, 3, 5, 7} = 3;
Transfinite Surface{:};
Recombine Surface{:};
Transfinite Volume{1};
