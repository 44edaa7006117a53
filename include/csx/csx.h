#pragma once

#include <csx/accuracy.h>
#include <csx/box.h>
#include <csx/error.h>
#include <csx/param-curve.h>
#include <csx/param-region.h>
#include <csx/param-surface.h>
#include <csx/transform.h>
#include <csx/vec.h>
