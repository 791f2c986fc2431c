# make deb builds the files under dist/stage and sets the variables.
name: gaugebench
version: ${VERSION}
version_schema: none
arch: ${ARCH}
section: science
priority: optional
maintainer: The gaugebench project <gaugebench@localhost>
description: |
  daemon for measuring benches
  Reads digital calipers, micrometers and dial indicators, judges each reading
  against a part's limits, keeps a journal and shows the verdicts on live screens.
depends:
  - libc6 (>= ${GLIBC})
  - systemd (>= 247)
  - udev
suggests:
  - cage
  - chromium
  - nats-server
umask: 0o022

contents:
  - {src: dist/stage/gaugebench, dst: /usr/bin/gaugebench}
  - {src: systemd/gaugebench.toml, dst: /etc/gaugebench/gaugebench.toml, type: config}
  - {src: systemd/hub.toml, dst: /etc/gaugebench/hub.toml, type: config}
  - {src: systemd/kiosk.env, dst: /etc/gaugebench/kiosk.env, type: config}
  - {src: systemd/*.service, dst: /usr/lib/systemd/system/}
  - {src: systemd/sysusers.conf, dst: /usr/lib/sysusers.d/gaugebench.conf}
  - {src: systemd/*.rules, dst: /usr/lib/udev/rules.d/}
  - {src: dist/stage/gaugebench.1.gz, dst: /usr/share/man/man1/gaugebench.1.gz}
  - {src: dist/stage/bash, dst: /usr/share/bash-completion/completions/gaugebench}
  - {src: dist/stage/zsh, dst: /usr/share/zsh/vendor-completions/_gaugebench}
  - {src: dist/stage/fish, dst: /usr/share/fish/vendor_completions.d/gaugebench.fish}
  - {src: README.md, dst: /usr/share/doc/gaugebench/README.md}
  - {src: docs, dst: /usr/share/doc/gaugebench/docs}
  # The manual links to these two.
  - {src: systemd/gaugebench.toml, dst: /usr/share/doc/gaugebench/systemd/gaugebench.toml}
  - {src: ui/internal/api/openapi.yaml, dst: /usr/share/doc/gaugebench/ui/internal/api/openapi.yaml}
  - {src: dist/stage/examples, dst: /usr/share/doc/gaugebench/examples}

scripts:
  postinstall: systemd/deb/postinst
  preremove: systemd/deb/prerm
  postremove: systemd/deb/postrm
