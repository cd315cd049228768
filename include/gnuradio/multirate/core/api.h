// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#define MULTIRATE_CORE_API __attribute__((visibility("default")))
/// For the inner parts of an exported class, which would be exported with it.
#define MULTIRATE_CORE_HIDDEN __attribute__((visibility("hidden")))
