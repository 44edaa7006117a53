#pragma once

#include <csx/macros.h>

G_BEGIN_DECLS

/* The GTypes of the structs and enums, for GValue, properties and other languages. A boxed copy
 * holds its own references, so it outlives what it was copied from. */

#define CSX_TYPE_BOX (csx_box_get_type ())
CSX_API GType csx_box_get_type (void);
#define CSX_TYPE_BREP_EDGE (csx_brep_edge_get_type ())
CSX_API GType csx_brep_edge_get_type (void);
#define CSX_TYPE_BREP_FACE (csx_brep_face_get_type ())
CSX_API GType csx_brep_face_get_type (void);
#define CSX_TYPE_BREP_LOOP (csx_brep_loop_get_type ())
CSX_API GType csx_brep_loop_get_type (void);
#define CSX_TYPE_BREP_SHELL (csx_brep_shell_get_type ())
CSX_API GType csx_brep_shell_get_type (void);
#define CSX_TYPE_BREP_SOLID (csx_brep_solid_get_type ())
CSX_API GType csx_brep_solid_get_type (void);
#define CSX_TYPE_BREP_USE (csx_brep_use_get_type ())
CSX_API GType csx_brep_use_get_type (void);
#define CSX_TYPE_BREP_VERTEX (csx_brep_vertex_get_type ())
CSX_API GType csx_brep_vertex_get_type (void);
#define CSX_TYPE_COMPARISON (csx_comparison_get_type ())
CSX_API GType csx_comparison_get_type (void);
#define CSX_TYPE_CORNER (csx_corner_get_type ())
CSX_API GType csx_corner_get_type (void);
#define CSX_TYPE_CURVE_LOCAL (csx_curve_local_get_type ())
CSX_API GType csx_curve_local_get_type (void);
#define CSX_TYPE_FIELD_SAMPLE (csx_field_sample_get_type ())
CSX_API GType csx_field_sample_get_type (void);
#define CSX_TYPE_INTERVAL (csx_interval_get_type ())
CSX_API GType csx_interval_get_type (void);
#define CSX_TYPE_JOINT (csx_joint_get_type ())
CSX_API GType csx_joint_get_type (void);
#define CSX_TYPE_LEAF (csx_leaf_get_type ())
CSX_API GType csx_leaf_get_type (void);
#define CSX_TYPE_LOCATION (csx_location_get_type ())
CSX_API GType csx_location_get_type (void);
#define CSX_TYPE_MEASURED_EDGE (csx_measured_edge_get_type ())
CSX_API GType csx_measured_edge_get_type (void);
#define CSX_TYPE_MEASURED_PART (csx_measured_part_get_type ())
CSX_API GType csx_measured_part_get_type (void);
#define CSX_TYPE_MESH_EDGE (csx_mesh_edge_get_type ())
CSX_API GType csx_mesh_edge_get_type (void);
#define CSX_TYPE_MESH_PART (csx_mesh_part_get_type ())
CSX_API GType csx_mesh_part_get_type (void);
#define CSX_TYPE_RECT (csx_rect_get_type ())
CSX_API GType csx_rect_get_type (void);
#define CSX_TYPE_SEPARATION (csx_separation_get_type ())
CSX_API GType csx_separation_get_type (void);
#define CSX_TYPE_SHAPE (csx_shape_get_type ())
CSX_API GType csx_shape_get_type (void);
#define CSX_TYPE_SPAN (csx_span_get_type ())
CSX_API GType csx_span_get_type (void);
#define CSX_TYPE_SURFACE_LOCAL (csx_surface_local_get_type ())
CSX_API GType csx_surface_local_get_type (void);
#define CSX_TYPE_TRANSFORM (csx_transform_get_type ())
CSX_API GType csx_transform_get_type (void);
#define CSX_TYPE_VEC2 (csx_vec2_get_type ())
CSX_API GType csx_vec2_get_type (void);
#define CSX_TYPE_VEC3 (csx_vec3_get_type ())
CSX_API GType csx_vec3_get_type (void);

#define CSX_TYPE_AXIS (csx_axis_get_type ())
CSX_API GType csx_axis_get_type (void);
#define CSX_TYPE_CONTINUITY (csx_continuity_get_type ())
CSX_API GType csx_continuity_get_type (void);
#define CSX_TYPE_EDGE_KIND (csx_edge_kind_get_type ())
CSX_API GType csx_edge_kind_get_type (void);
#define CSX_TYPE_ELEMENT_KIND (csx_element_kind_get_type ())
CSX_API GType csx_element_kind_get_type (void);
#define CSX_TYPE_ERROR (csx_error_get_type ())
CSX_API GType csx_error_get_type (void);
#define CSX_TYPE_FIDELITY (csx_fidelity_get_type ())
CSX_API GType csx_fidelity_get_type (void);
#define CSX_TYPE_LOOP_ROLE (csx_loop_role_get_type ())
CSX_API GType csx_loop_role_get_type (void);
#define CSX_TYPE_NOTE_KIND (csx_note_kind_get_type ())
CSX_API GType csx_note_kind_get_type (void);
#define CSX_TYPE_PRIMITIVE (csx_primitive_get_type ())
CSX_API GType csx_primitive_get_type (void);
#define CSX_TYPE_QUANTITY (csx_quantity_get_type ())
CSX_API GType csx_quantity_get_type (void);
#define CSX_TYPE_SHAPE_KIND (csx_shape_kind_get_type ())
CSX_API GType csx_shape_kind_get_type (void);
#define CSX_TYPE_TRIANGLE_ARRAY (csx_triangle_array_get_type ())
CSX_API GType csx_triangle_array_get_type (void);
#define CSX_TYPE_UNIT (csx_unit_get_type ())
CSX_API GType csx_unit_get_type (void);

G_END_DECLS
