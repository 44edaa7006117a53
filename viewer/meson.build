gtk = dependency('gtk4', version: '>= 4.8', required: get_option('viewer'))
epoxy = dependency('epoxy', required: get_option('viewer'))
has_viewer = gtk.found() and epoxy.found()
if not has_viewer
  subdir_done()
endif

viewer_sources = files(
  'base/colour.c',
  'base/text.c',
  'document/document-edits.c',
  'document/document-file.c',
  'document/document-jobs.c',
  'document/document-results.c',
  'document/document.c',
  'document/edit.c',
  'document/job.c',
  'overlays/canvas.c',
  'overlays/comb.c',
  'overlays/control-net.c',
  'overlays/curvature-lines.c',
  'overlays/curvature.c',
  'overlays/curve-measures.c',
  'overlays/first-form.c',
  'overlays/frenet.c',
  'overlays/isolines.c',
  'overlays/network.c',
  'overlays/normals.c',
  'overlays/open-edges.c',
  'overlays/overlay.c',
  'overlays/second-form.c',
  'overlays/settings.c',
  'overlays/trims.c',
  'overlays/untrimmed.c',
  'overlays/wireframe.c',
  'overlays/zebra.c',
  'picture/body.c',
  'picture/markers.c',
  'picture/picture.c',
  'picture/scale.c',
  'render/legend.c',
  'render/offscreen.c',
  'render/paint.c',
  'render/programs.c',
  'render/renderer.c',
  'render/upload.c',
  'request.c',
  'scene/camera.c',
  'scene/controls.c',
  'scene/drawing.c',
  'scene/framing.c',
  'scene/item.c',
  'scene/pick.c',
  'scene/scene.c',
  'scene/shape.c',
  'screenshot.c',
  'window/actions.c',
  'window/application.c',
  'window/choosers.c',
  'window/export-dialog.c',
  'window/facts.c',
  'window/inspector.c',
  'window/notices.c',
  'window/overlay-pane.c',
  'window/plot.c',
  'window/recent.c',
  'window/report-pane.c',
  'window/saving.c',
  'window/tree-pane.c',
  'window/viewport-input.c',
  'window/viewport.c',
  'window/widgets.c',
  'window/window.c',
)
viewer_sources += import('gnome').compile_resources('resources', 'resources.xml', c_name: 'view')

# Nobody can own a name under .local, so this claims no domain.
viewer_id = 'local.csx.Viewer'

viewer_base = declare_dependency(
  compile_args: [
    '-DVIEW_ID="@0@"'.format(viewer_id),
    '-DVIEW_RESOURCES="/@0@"'.format(viewer_id.replace('.', '/')),
    '-DCSX_VERSION="@0@"'.format(meson.project_version()),
    '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
    '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  ],
  include_directories: '.',
  dependencies: [csx_dep, gtk, epoxy],
)
# The tests and the benchmark link this too.
viewer_dep = declare_dependency(
  link_whole: static_library('viewer', viewer_sources, dependencies: viewer_base),
  dependencies: viewer_base,
)
csx_view = executable('csx-view', 'main.c', dependencies: viewer_dep, install: true)

subdir('data')
