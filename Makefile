BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)

# $(call build_specs,FOLDER,OPTIONS)
define build_specs
$(BIN)/mpe-report build specs -o $(1) $(2)
$(BIN)/mpe-report build specs/lab-look -o $(1)/lab-look --templates specs/lab-look/templates $(2)
endef

.PHONY: exhibits test bench samples catalogs product tools

exhibits: product
	$(call build_specs,out)

test: tools
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/pytest -n auto

# For one measure alone: make bench BENCH=watch
bench: tools
	$(BIN)/python -m scripts.bench $(BENCH)

samples: tools
	$(call build_specs,samples,--force)
	$(BIN)/mpe-report build specs/vehicle-vhf.yaml -o samples --format docx --force
	$(BIN)/python -m scripts.draw_picture samples/vehicle-vhf.pdf 2 docs/exhibit.png
	$(BIN)/python -m scripts.draw_editor specs/five-markets.yaml docs/editor.png

catalogs: tools
	$(BIN)/python -m scripts.update_catalogs

product tools:
	@sh scripts/make-venv.sh $(BIN) $@
	@$(BIN)/python -m scripts.see_to_pango
