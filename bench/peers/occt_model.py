"""What the two scripts on trimmed faces share: reading a STEP or IGES model, and meshing it."""
import os
import re
import sys
import time

import numpy as np
from OCC.Core.Bnd import Bnd_Box
from OCC.Core.BRep import BRep_Tool
from OCC.Core.BRepBndLib import brepbndlib
from OCC.Core.BRepBuilderAPI import BRepBuilderAPI_MakeVertex
from OCC.Core.BRepExtrema import BRepExtrema_DistShapeShape
from OCC.Core.BRepMesh import BRepMesh_IncrementalMesh
from OCC.Core.gp import gp_Pnt
from OCC.Core.IGESControl import IGESControl_Reader
from OCC.Core.STEPControl import STEPControl_Reader
from OCC.Core.TColStd import TColStd_SequenceOfAsciiString
from OCC.Core.TopAbs import TopAbs_FACE, TopAbs_REVERSED, TopAbs_VERTEX
from OCC.Core.TopExp import TopExp_Explorer
from OCC.Core.TopLoc import TopLoc_Location

DEFLECTION = 1e-4  # of the model's size
MILLIMETRES = {"mm": 1, "millimetre": 1, "millimeter": 1, "centimetre": 10, "metre": 1000, "meter": 1000,
               "inch": 25.4, "foot": 304.8}
IGES_UNITS = {"1": "inch", "2": "mm", "4": "foot", "6": "metre", "10": "centimetre"}


def own_output():
    """Returns standard output, and sends what Open CASCADE prints there to standard error."""
    out = os.fdopen(os.dup(sys.stdout.fileno()), "w")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    return out


def iges_unit(path):
    with open(path, encoding="latin1") as lines:
        text = "".join(line[:72] for line in lines if line[72:73] == "G")
    while string := re.search(r"(\d+)H", text):
        text = text[:string.start()] + text[string.end() + int(string[1]):]
    return IGES_UNITS[text.split(",")[13].strip() or "1"]


def read(path):
    """Returns the shape in millimetres, the name of the file's unit, and the time taken."""
    is_iges, start = path.lower().endswith((".igs", ".iges")), time.perf_counter()
    reader = IGESControl_Reader() if is_iges else STEPControl_Reader()
    reader.ReadFile(path)
    reader.TransferRoots()
    shape, spent = reader.OneShape(), time.perf_counter() - start
    if is_iges:
        return shape, iges_unit(path), spent
    names = [TColStd_SequenceOfAsciiString() for _ in range(3)]
    reader.FileUnits(*names)
    return shape, names[0].First().ToCString().lower() if names[0].Length() else "mm", spent


def parts(shape, kind):
    explorer = TopExp_Explorer(shape, kind)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def box(shape):
    bounds = Bnd_Box()
    brepbndlib.Add(shape, bounds, False)
    return np.reshape(bounds.Get(), (2, 3))


def gap(point, boxes):
    """Returns the distance from a point to a box, or to each of an array of boxes."""
    return np.linalg.norm(np.maximum(0, np.maximum(boxes[..., 0, :] - point, point - boxes[..., 1, :])), axis=-1)


class Faces:
    """The faces of a shape, with their boxes and one mesh of them all."""

    def __init__(self, shape):
        self.faces = list(parts(shape, TopAbs_FACE))
        self.boxes = np.array([box(face) for face in self.faces])
        corners = np.array([BRep_Tool.Pnt(v).Coord() for v in parts(shape, TopAbs_VERTEX)])
        loose = np.linalg.norm(self.boxes[:, 1].max(0) - self.boxes[:, 0].min(0))
        self.deflection = DEFLECTION * max(np.linalg.norm(np.ptp(corners, axis=0)), loose / 4)
        BRepMesh_IncrementalMesh(shape, self.deflection, False, 0.5, False)
        nodes, triangles, self.unmeshed = [], [], 0
        for face in self.faces:
            place = TopLoc_Location()
            if (mesh := BRep_Tool.Triangulation(face, place)) is None:
                self.unmeshed += 1
                continue
            t = np.array([mesh.Triangle(i + 1).Get() for i in range(mesh.NbTriangles())]) + len(nodes) - 1
            triangles.append(t[:, ::-1] if face.Orientation() == TopAbs_REVERSED else t)
            move = place.Transformation()
            nodes += [mesh.Node(i + 1).Transformed(move).Coord() for i in range(mesh.NbNodes())]
        self.nodes, self.triangles = np.array(nodes), np.ascontiguousarray(np.vstack(triangles), dtype=np.int64)

    def nearest(self, point):
        """Returns the distance, the foot, its face, and the time spent in Open CASCADE's search.

        The faces are tried in the order of their boxes."""
        vertex, best, spent = BRepBuilderAPI_MakeVertex(gp_Pnt(*point)).Vertex(), (np.inf, None, None), 0
        gaps = gap(point, self.boxes)
        for i in np.argsort(gaps):
            if gaps[i] >= best[0]:
                break
            start = time.perf_counter()
            found = BRepExtrema_DistShapeShape(vertex, self.faces[i])
            spent += time.perf_counter() - start
            if found.IsDone() and found.Value() < best[0]:
                best = found.Value(), np.array(found.PointOnShape2(1).Coord()), self.faces[i]
        return *best, spent
