datadir = get_option('datadir')

install_man('csx-view.1')
install_data('csx-view.thumbnailer', install_dir: datadir / 'thumbnailers')
install_data('org.csx.Viewer.desktop', install_dir: datadir / 'applications')
install_data('org.csx.Viewer.metainfo.xml', install_dir: datadir / 'metainfo')
install_data('org.csx.Viewer.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data('org.csx.Viewer.xml', install_dir: datadir / 'mime/packages')
