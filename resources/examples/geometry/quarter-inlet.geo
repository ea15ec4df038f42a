// The quarter x > 0, y > 0 of inlet.geo.
// gmsh -3 quarter-inlet.geo -o ../quarter-inlet.unv
SetFactory("OpenCASCADE");
Sphere(1) = {0, 0, 0, 1.35, -Pi / 2, Pi / 2, Pi / 2};
Box(2) = {0, 0, -0.75, 0.5, 0.5, 1.5};
BooleanFragments{ Volume{1, 2}; Delete; }{}
cuts() = Surface In BoundingBox{-0.01, -2, -2, 0.01, 2, 2};
cuts() += Surface In BoundingBox{-2, -0.01, -2, 2, 0.01, 2};
box() = Surface In BoundingBox{-0.6, -0.6, -0.8, 0.6, 0.6, 0.8};
walls() = box();
walls() -= cuts();
walls() -= Surface In BoundingBox{-0.6, -0.6, 0.7, 0.6, 0.6, 0.8};
edges() = Curve In BoundingBox{0.4, -0.1, 0.7, 0.6, 0.6, 0.8};
edges() += Curve In BoundingBox{-0.1, 0.4, 0.7, 0.6, 0.6, 0.8};
outer() = Surface{:};
outer() -= box();
outer() -= cuts();
Physical Surface("walls") = walls();
Physical Surface("outer") = outer();
Physical Surface("cuts") = cuts();
Physical Volume("air") = Volume{:};

// Currents are singular at sharp edges, so the cells shrink towards them.
Field[1] = Distance;
Field[1].CurvesList = {edges()};
Field[1].NumPointsPerCurve = 100;
Field[2] = MathEval;
Field[2].F = "min(0.1 + 0.8 * F1, 0.26)";
Background Field = 2;
Mesh.MeshSizeExtendFromBoundary = 0;
