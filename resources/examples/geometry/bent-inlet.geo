// An engine inlet, 1 m across, that opens into the plane z = 0: straight, then two opposite bends that hide its end,
// then straight again up to the engine's face. It is 7.3 m long.
// gmsh -3 bent-inlet.geo -o ../bent-inlet.unv
SetFactory("OpenCASCADE");
radius = 0.5; bend = 4; angle = Pi / 6;
Disk(1) = {0, 0, 0, radius};
a[] = Extrude {0, 0, -1.5} { Surface{1}; };
b[] = Extrude {{0, 1, 0}, {bend, 0, -1.5}, -angle} { Surface{a[0]}; };
c[] = Extrude {{0, 1, 0}, {bend * (1 - 2 * Cos(angle)), 0, -1.5 - 2 * bend * Sin(angle)}, angle} { Surface{b[0]}; };
d[] = Extrude {0, 0, -1.6} { Surface{c[0]}; };
Physical Surface("opening") = {1};
Physical Surface("engine") = {d[0]};
Physical Volume("air") = {a[1], b[1], c[1], d[1]};

// The field is singular at the rim, so the cells shrink towards it.
Field[1] = MathEval;
Field[1].F = "min(0.15 + 0.7 * Sqrt(z^2 + (Sqrt(x^2 + y^2) - 0.5)^2), 0.3)";
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
Mesh.ElementOrder = 2;
Mesh.HighOrderOptimize = 1;
