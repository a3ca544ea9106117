"""The Conan recipe. The package offers the CMake targets graphopt::graphopt and graphopt::compiled."""

import re
from pathlib import Path

from conan import ConanFile
from conan.tools.build import check_min_cppstd
from conan.tools.cmake import CMake, CMakeDeps, CMakeToolchain, cmake_layout


class Graphopt(ConanFile):
    name = "graphopt"
    description = "Path cover, matching, cluster editing and routing trees on Boost graphs"
    license = "BSL-1.0"
    package_type = "header-library"
    settings = "os", "arch", "compiler", "build_type"
    exports_sources = "CMakeLists.txt", ".cmake/*", "include/*", "docs/*", "README.md", "LICENSE"

    def set_version(self) -> None:
        header = Path(self.recipe_folder, "include/graphopt/core/version.hpp").read_text(encoding="utf-8")
        self.version = ".".join(re.findall(r"^#define GRAPHOPT_VERSION_\w+ (\d+)$", header, flags=re.M))

    def requirements(self) -> None:
        self.requires("boost/[>=1.74]", transitive_headers=True, libs=False)

    def validate(self) -> None:
        check_min_cppstd(self, 20)

    def layout(self) -> None:
        cmake_layout(self)

    def generate(self) -> None:
        CMakeDeps(self).generate()
        toolchain = CMakeToolchain(self)
        toolchain.cache_variables.update(GRAPHOPT_BUILD_EXAMPLES=False, GRAPHOPT_WITH_DOT=False)
        toolchain.generate()

    def build(self) -> None:
        CMake(self).configure()

    def package(self) -> None:
        CMake(self).install()

    def package_id(self) -> None:
        self.info.clear()

    def package_info(self) -> None:
        # The library's own CMake files serve, since they build the kernels with the user's compiler.
        self.cpp_info.set_property("cmake_find_mode", "none")
        self.cpp_info.builddirs = ["share/cmake/graphopt"]
        self.cpp_info.bindirs = []
        self.cpp_info.libdirs = []
