#include "measure/element.h"

#include "measure/shape-facts.h"

CsxElement *
view_pick_to_element (const ViewPick *pick, const ViewScene *scene, const ViewCut *cut)
{
  const ViewItem *item = &scene->items[pick->item];
  const ViewShape *shape = item->shape;
  g_autoptr (CsxNode) node = NULL;

  switch (pick->kind) {
  case VIEW_PICK_EDGE:
    return csx_element_new (shape->skeleton->brep, CSX_ELEMENT_EDGE, pick->index, &item->transform);
  case VIEW_PICK_VERTEX:
    node = CSX_NODE (csx_point_new (&pick->point));
    return csx_element_new_for_node (node, NULL);
  case VIEW_PICK_CUT:
    node = CSX_NODE (csx_wire_new (view_cut_get (cut, pick->index)->line.curve));
    return csx_element_new_for_node (node, NULL);
  case VIEW_PICK_PART:
    return csx_element_new_for_node (
        CSX_NODE (csx_model_get_root (scene->parts[item->part].body->model)), &item->transform);
  case VIEW_PICK_BRANCH:
    return csx_element_new_for_node (scene->branches[pick->index].node,
                                     &scene->branches[pick->index].transform);
  default:
    return shape->skeleton ? csx_element_new (shape->skeleton->brep, CSX_ELEMENT_FACE, shape->face,
                                              &item->transform)
                           : csx_element_new_for_node (item->node, &item->transform);
  }
}

char *
view_pick_get_name (const ViewPick *pick, const ViewScene *scene, CsxElement *element,
                    const ViewUnits *units)
{
  static const char *const items[] = { [VIEW_FACE] = "Free-form face",
                                       [VIEW_CURVE] = "Free-form curve",
                                       [VIEW_MESH] = "Mesh",
                                       [VIEW_POINT] = "Point" };
  static const char *const others[] = { [VIEW_PICK_EDGE] = "Free-form edge",
                                        [VIEW_PICK_VERTEX] = "Vertex",
                                        [VIEW_PICK_CUT] = "Free-form curve" };
  CsxShape shape;

  if (pick->kind == VIEW_PICK_PART)
    return view_scene_get_part_title (scene, view_scene_get_part (scene, pick->item));
  if (pick->kind == VIEW_PICK_BRANCH)
    return view_scene_get_branch_title (scene, pick->index);
  csx_element_get_shape (element, &shape);
  return view_name_shape (&shape, units,
                          pick->kind == VIEW_PICK_ITEM ? items[scene->items[pick->item].kind]
                                                       : others[pick->kind]);
}
