# make && make install PREFIX=$HOME/.local

PREFIX ?= /usr/local
LIBDIR ?= $(abspath $(PREFIX))/lib
DOCDIR ?= $(PREFIX)/share/doc/emri-flux
CARGO ?= cargo
CBINDGEN ?= cbindgen
OBJCOPY ?= objcopy
CARGO_TARGET_DIR ?= ../../target

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
SONAME := libemri_flux.so.0
ARCHIVE := $(CARGO_TARGET_DIR)/release/libemri_flux_c.a
BUILD := $(CARGO_TARGET_DIR)/c
HEADER := include/emri_flux.h
EXPORTS := ${shell sed -n 's/^[a-z].*[ *]\(emri_flux_[a-z_]*\)[(].*/\1/p' $(HEADER)}
SOURCES := Cargo.toml Cargo.lock ../../kernel/Cargo.toml $(shell find src ../../kernel/src -name '*.rs')

.PHONY: all install uninstall header
.DELETE_ON_ERROR:

all: $(BUILD)/libemri_flux.a $(BUILD)/libemri_flux.so.$(VERSION)

# With the sources named, `sudo make install` after `make` needs no cargo.
$(ARCHIVE): $(SOURCES)
	$(CARGO) build --release --locked --target-dir "$(CARGO_TARGET_DIR)"
	touch $@

# One object in which only the interface is global. Rust's archive also defines sqrt, fmod and others, which would
# displace the caller's, and symbols that clash with any other Rust library.
$(BUILD)/emri_flux.o: $(ARCHIVE) $(HEADER) Makefile
	mkdir -p $(BUILD)
	$(LD) -r --gc-sections --force-group-allocation $(EXPORTS:%=-u %) $< -o $@
	$(OBJCOPY) $(EXPORTS:%=-G %) --strip-debug -R .llvmbc -R .llvmcmd $@
	$(OBJCOPY) --strip-unneeded $@

$(BUILD)/libemri_flux.a: $(BUILD)/emri_flux.o
	$(AR) rcs $@ $<

$(BUILD)/libemri_flux.so.$(VERSION): $(BUILD)/emri_flux.o
	$(CC) -shared -Wl,-soname,$(SONAME) -Wl,--no-undefined $(LDFLAGS) $< -o $@

install: all
	install -d "$(DESTDIR)$(PREFIX)/include" "$(DESTDIR)$(LIBDIR)/pkgconfig" "$(DESTDIR)$(DOCDIR)"
	install -m 644 ../../LICENSE-APACHE ../../LICENSE-MIT "$(DESTDIR)$(DOCDIR)"
	install -m 644 $(HEADER) ../fortran/emri_flux.f90 "$(DESTDIR)$(PREFIX)/include"
	install -m 644 $(BUILD)/libemri_flux.a "$(DESTDIR)$(LIBDIR)"
	install -m 755 $(BUILD)/libemri_flux.so.$(VERSION) "$(DESTDIR)$(LIBDIR)"
	ln -sf libemri_flux.so.$(VERSION) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libemri_flux.so"
	sed -e 's|@PREFIX@|$(abspath $(PREFIX))|' -e 's|@LIBDIR@|$(LIBDIR)|' -e 's|@VERSION@|$(VERSION)|' \
		emri-flux.pc.in > "$(DESTDIR)$(LIBDIR)/pkgconfig/emri-flux.pc"

uninstall:
	rm -f "$(DESTDIR)$(PREFIX)"/include/emri_flux.h "$(DESTDIR)$(PREFIX)"/include/emri_flux.f90
	rm -f "$(DESTDIR)$(LIBDIR)"/libemri_flux.* "$(DESTDIR)$(LIBDIR)"/pkgconfig/emri-flux.pc
	rm -f "$(DESTDIR)$(DOCDIR)"/LICENSE-APACHE "$(DESTDIR)$(DOCDIR)"/LICENSE-MIT

header:
	$(CBINDGEN) --quiet --output $(HEADER)
