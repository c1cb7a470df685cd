"""Times two peers on the trimmed faces of a STEP or IGES model. Needs pythonocc-core and igl.

    trimmed_nearest.py MODEL COUNT POINTS.csv...

It prints one JSON object. Open CASCADE's BRepExtrema_DistShapeShape answers for the first
COUNT points of each file, with the faces in the order of their boxes. libigl's AABB tree
answers for all, on a mesh within 1e-4 of the model's size. Lengths are in the file's unit,
and times in seconds. Meshing, building the tree and reading the points are not timed.
"""
import json
import sys
import time

import igl
import numpy as np
from OCC import VERSION
from OCC.Core.BRep import BRep_Tool
from OCC.Core.TopAbs import TopAbs_EDGE, TopAbs_VERTEX

from occt_model import MILLIMETRES, Faces, own_output, parts, read


def main(path, count, files):
    out = own_output()
    shape, unit_name, read_time = read(path)
    read_time = min(read_time, read(path)[2])  # the first read also loads the schema
    tolerance = max(BRep_Tool.Tolerance(s) for kind in (TopAbs_EDGE, TopAbs_VERTEX) for s in parts(shape, kind))
    model, unit = Faces(shape), MILLIMETRES[unit_name]
    tree = igl.AABB()
    tree.init(model.nodes, model.triangles)
    runs = []
    for file in files:
        points = np.loadtxt(file, delimiter=",") * unit
        distances, _, _, spent = zip(*map(model.nearest, points[:count]))
        start = time.perf_counter()
        tree.squared_distance(model.nodes, model.triangles, points)
        runs.append({"mesh": (time.perf_counter() - start) / len(points), "exact": np.mean(spent),
                     "distances": np.minimum(np.array(distances) / unit, 1e300).tolist()})
    print(json.dumps({"version": VERSION, "read": read_time, "tolerance": tolerance / unit, "runs": runs}), file=out, flush=True)


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), sys.argv[3:])
