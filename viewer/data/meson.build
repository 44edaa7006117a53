datadir = get_option('datadir')

install_man('csx-view.1')
install_data('csx-view.thumbnailer', install_dir: datadir / 'thumbnailers')
install_data(viewer_id + '.desktop', install_dir: datadir / 'applications')
install_data(viewer_id + '.metainfo.xml', install_dir: datadir / 'metainfo')
install_data(viewer_id + '.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data(viewer_id + '.xml', install_dir: datadir / 'mime/packages')
