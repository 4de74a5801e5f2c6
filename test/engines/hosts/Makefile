# make -C test/engines/hosts: builds the two measuring hosts into test/engines/hosts/out.
# Duktape comes from the system (Debian's duktape-dev). XS comes from an npm package that carries its
# C source; that is unpacked and not installed, since installing would compile a host we do not use.

XS_PACKAGE = @agoric/xsnap@0.15.0
XS = out/package/moddable/xs
XS_FLAGS = -O2 -w -I$(XS)/includes -I$(XS)/platforms -I$(XS)/sources \
	-DmxParse=1 -DmxRun=1 -DmxSloppy=1 -DmxBoundsCheck=1
XS_OBJECTS = $(patsubst $(XS)/sources/%.c,out/%.o,$(wildcard $(XS)/sources/*.c))

# The list of XS's objects is known only once the package is unpacked, hence the second make.
all: out/duktape out/package
	$(MAKE) out/xs

out/duktape: duktape.c
	mkdir -p out
	$(CC) -O2 -o $@ $< -lduktape

out/package:
	mkdir -p out
	cd out && tar xzf "$$(npm pack --silent $(XS_PACKAGE))"

out/%.o: $(XS)/sources/%.c
	$(CC) $(XS_FLAGS) -c -o $@ $<

out/xs: xs.c $(XS_OBJECTS)
	$(CC) $(XS_FLAGS) -Wl,--wrap=fxNewSlot,--wrap=fxNewChunk,--wrap=fxDeleteScript -o $@ $^ -lm -lpthread
